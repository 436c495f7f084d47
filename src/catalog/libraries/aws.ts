// A command of version 3 goes through `send`, whose name does not tell whether it changes anything.
import { changes, makes, NOT_KNOWN, orCallback, promises, reads } from "../library.js";
import type { Library } from "../library.js";

const READING = "describe* get* head* list* query receive* scan batchGet* transactGet*";
const CHANGING = "batchWrite* copy* create* delete* invoke* publish* put* send* start* transactWrite* update* upload*";

export const AWS: readonly Library[] = [
  {
    packages: ["@aws-sdk/client-*", "@aws-sdk/lib-dynamodb"],
    exports: [
      ["*Client", "Client"],
      ["*Command *Exception paginate*", NOT_KNOWN],
      ["waitUntil*", reads()],
      ["CloudWatch DynamoDB DynamoDBDocument EC2 KMS Lambda S3 SecretsManager SES SESv2 SNS SQS SSM STS", "Service"],
    ],
    types: {
      Client: [
        ["send", orCallback(reads())],
        ["from", makes("Client")],
      ],
      Service: [
        [`send ${READING}`, orCallback(reads())],
        [CHANGING, orCallback(changes())],
        ["from", makes("Service")],
      ],
    },
  },
  { packages: ["@aws-sdk/lib-storage"], exports: [["Upload", "Upload"]], types: { Upload: [["done", changes()]] } },
  { packages: ["@aws-sdk/s3-request-presigner"], exports: [["getSignedUrl", promises()]] },
  // In version 2, a method makes a request, which `promise` sends.
  {
    packages: ["aws-sdk", "aws-sdk/clients/*"],
    exports: [["# *", "Service"]],
    types: {
      Service: [
        ["getSignedUrl getSignedUrlPromise", NOT_KNOWN],
        [READING, makes("Read")],
        [CHANGING, makes("Change")],
        ["DocumentClient", "Service"],
      ],
      Read: [["promise", reads()]],
      Change: [["promise", changes()]],
    },
  },
];
