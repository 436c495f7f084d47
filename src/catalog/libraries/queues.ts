import { changes, makes, NEVER_THROWS, promises, reads } from "../library.js";
import type { Library } from "../library.js";

const BULLMQ: Library = {
  packages: ["bullmq"],
  exports: [
    ["Queue FlowProducer", "Queue"],
    ["Worker QueueEvents", "Worker"],
    ["Job", "Job"],
  ],
  types: {
    Queue: [
      ["add", changes("Job")],
      [
        `addBulk clean drain obliterate pause promoteJobs remove removeJobScheduler removeRepeatable removeRepeatableByKey
         resume retryJobs upsertJobScheduler`,
        changes(),
      ],
      ["getJob", reads("Job")],
      [
        `close count getActive getCompleted getDelayed getFailed getJobCounts getJobs getJobSchedulers getRepeatableJobs
         getWaiting getWorkers isPaused waitUntilReady`,
        reads(),
      ],
    ],
    Worker: [["close run waitUntilReady", reads()]],
    Job: [
      ["fromId", reads("Job")],
      ["getChildrenValues getState isActive isCompleted isFailed waitUntilFinished", reads()],
      [
        "changeDelay log moveToCompleted moveToDelayed moveToFailed promote remove retry updateData updateProgress",
        changes(),
      ],
    ],
  },
};

// `publish`, `sendToQueue`, `ack` and `nack` only write to a buffer.
const AMQPLIB: Library = {
  packages: ["amqplib"],
  exports: [
    ["connect", reads("Connection")],
    ["Connection ChannelModel", "Connection"],
    ["Channel ConfirmChannel", "Channel"],
  ],
  types: {
    Connection: [
      ["createChannel createConfirmChannel", reads("Channel")],
      ["close", reads()],
    ],
    Channel: [
      ["cancel checkExchange checkQueue close consume get prefetch waitForConfirms", reads()],
      [
        "assertExchange assertQueue bindExchange bindQueue deleteExchange deleteQueue purgeQueue unbindQueue",
        changes(),
      ],
    ],
  },
};

const KAFKAJS: Library = {
  packages: ["kafkajs"],
  exports: [
    ["Kafka", "Kafka"],
    ["Admin Consumer Producer Transaction", "Client"],
  ],
  types: {
    Kafka: [["admin consumer producer", makes("Client")]],
    Client: [
      [
        "connect disconnect fetchOffsets fetchTopicMetadata fetchTopicOffsets listGroups listTopics run stop subscribe",
        reads(),
      ],
      ["abort commit commitOffsets createPartitions createTopics deleteTopics send sendBatch", changes()],
      ["transaction", reads("Client")],
    ],
  },
};

// The methods without `Async` take a callback, and give the client.
const MQTT: Library = {
  packages: ["mqtt"],
  exports: [
    ["connect", makes("Client")],
    ["connectAsync", reads("Client")],
    ["Client MqttClient", "Client"],
  ],
  types: {
    Client: [
      ["subscribeAsync unsubscribeAsync", reads()],
      ["publishAsync", changes()],
      ["endAsync", promises()],
      ["end publish reconnect subscribe unsubscribe", { ...NEVER_THROWS, type: "Client" }],
    ],
  },
};

export const QUEUES: readonly Library[] = [BULLMQ, AMQPLIB, KAFKAJS, MQTT];
