// A command of version 3 goes through `send`, which counts as a read unless it is given a `WRITING_COMMAND`.
import { byCallback, changes, makes, NOT_KNOWN, orCallback, promises, reads } from "../library.js";
import type { Library, LibraryCall } from "../library.js";

const READING = "describe* get* head* list* query receive* scan batchGet* transactGet*";
const CHANGING = "batchWrite* copy* create* delete* invoke* publish* put* send* start* transactWrite* update* upload*";

/** In version 2, a method makes a request, which `promise` sends. Given a callback, it is sent at once. */
const request = (type: string, sent: LibraryCall): LibraryCall => ({
  ...makes(type),
  except: { when: "callback", is: byCallback(sent) },
});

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
  {
    packages: ["@aws-sdk/credential-providers"],
    exports: [
      ["fromEnv", NOT_KNOWN],
      ["from*", makes("Provider")],
    ],
    types: { Provider: [["()", reads()]] },
  },
  {
    packages: ["aws-sdk", "aws-sdk/clients/*"],
    exports: [["# *", "Service"]],
    types: {
      Service: [
        // These make no request, though their names look like it.
        ["createPresignedPost createSet getAuthToken getSignedCookie getSignedUrl getSynthesizeSpeechUrl", NOT_KNOWN],
        ["getSignedUrlPromise", promises()],
        ["getPromise refreshPromise", reads()],
        [`waitFor ${READING}`, request("Read", reads())],
        [CHANGING, request("Change", changes())],
        ["DocumentClient", "Service"],
        ["ManagedUpload", "Change"],
      ],
      Read: [["promise", reads()]],
      Change: [["promise", changes()]],
    },
  },
  // Another client of S3. Its `listObjects` gives a stream, and signing asks for the region only if none is set.
  {
    packages: ["minio"],
    exports: [["Client", "Client"]],
    types: {
      Client: [
        [
          "bucketExists getBucketPolicy getObject getObjectTagging getPartialObject listBuckets statObject",
          orCallback(reads()),
        ],
        [
          `composeObject copyObject fGetObject fPutObject makeBucket putObject removeBucket removeObject removeObjects
           setBucketLifecycle setBucketPolicy setObjectTagging`,
          orCallback(changes()),
        ],
        ["presigned*", orCallback(promises())],
      ],
    },
  },
];
