import { changes, makes, reads } from "../library.js";
import type { Library } from "../library.js";

export const AZURE: readonly Library[] = [
  {
    packages: ["@azure/storage-blob"],
    exports: [["BlobClient BlobServiceClient BlockBlobClient ContainerClient", "Client"]],
    types: {
      Client: [
        ["fromConnectionString getBlobClient getBlockBlobClient getContainerClient", makes("Client")],
        ["download downloadToBuffer downloadToFile exists getProperties getTags getUserDelegationKey", reads()],
        [
          `beginCopyFromURL commitBlockList create createContainer createIfNotExists delete deleteBlob deleteContainer
           deleteIfExists setHTTPHeaders setMetadata setTags stageBlock syncCopyFromURL upload*`,
          changes(),
        ],
      ],
    },
  },
  {
    packages: ["@azure/service-bus"],
    exports: [["ServiceBusClient ServiceBusReceiver ServiceBusSender", "Client"]],
    types: {
      Client: [
        ["createReceiver createSender", makes("Client")],
        ["close createMessageBatch peekMessages receiveMessages", reads()],
        ["abandonMessage completeMessage deadLetterMessage deferMessage scheduleMessages sendMessages", changes()],
      ],
    },
  },
  {
    packages: ["@azure/keyvault-secrets"],
    exports: [["SecretClient", "Client"]],
    types: {
      Client: [
        ["getSecret", reads()],
        ["beginDeleteSecret purgeDeletedSecret setSecret", changes()],
      ],
    },
  },
];
