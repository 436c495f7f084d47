// Clients whose resources nest to any depth, and whose methods are named by a few verbs.
import { changes, later, makes, parses, promises, reads } from "../library.js";
import type { Library } from "../library.js";

const STRIPE: Library = {
  packages: ["stripe"],
  exports: [
    ["()", makes("Resource")],
    ["# Stripe", "Resource"],
  ],
  types: {
    Resource: [
      ["list* retrieve* search", reads()],
      [
        `attach cancel capture confirm create* del delete* detach expire finalizeInvoice markUncollectible pay resume
         sendInvoice update* voidInvoice`,
        changes(),
      ],
      ["webhooks", "Webhooks"],
      ["*", "Resource"],
    ],
    Webhooks: [
      ["constructEvent", parses("Error")],
      ["constructEventAsync", later(parses("Error"))],
    ],
  },
};

// `stream` and `runTools` give an emitter, and no promise.
const LANGUAGE_MODELS: Library = {
  packages: ["openai", "@anthropic-ai/sdk"],
  exports: [["# Anthropic AzureOpenAI OpenAI", "Resource"]],
  types: {
    Resource: [
      // Asking a model leaves nothing behind that later code relies on.
      ["content countTokens create edit generate list parse retrieve", reads("Request")],
      ["cancel del delete update upload", changes()],
      ["withOptions", makes("Resource")],
      ["*", "Resource"],
    ],
    Request: [["asResponse withResponse", reads()]],
  },
};

const OCTOKIT: Library = {
  packages: ["octokit", "@octokit/core", "@octokit/rest", "@actions/github"],
  exports: [
    ["Octokit", "Octokit"],
    ["getOctokit", makes("Octokit")],
  ],
  types: {
    Octokit: [
      ["graphql paginate request", reads()],
      ["defaults plugin", makes("Octokit")],
      ["rest", "Scopes"],
      ["actions apps checks gists git issues orgs pulls reactions repos teams users", "Scope"],
      ["search", "Search"],
    ],
    Scopes: [
      ["search", "Search"],
      ["*", "Scope"],
    ],
    Scope: [
      ["check* compare* download* get* list* render* root", reads()],
      ["*", changes()],
    ],
    Search: [["*", reads()]],
  },
};

const TRPC: Library = {
  packages: ["@trpc/client"],
  exports: [["createTRPCClient createTRPCProxyClient", makes("Router")]],
  types: {
    Router: [
      ["query", reads()],
      ["mutate", changes()],
      ["*", "Router"],
    ],
  },
};

// Each posts to the server, and rejects if that cannot be reached. A refusal is a value.
const NEXT_AUTH: Library = { packages: ["next-auth/react"], exports: [["signIn signOut", reads()]] };

// `streamText` and `streamObject` give no promise, and put a failure in their stream.
const AI_SDK: Library = {
  packages: ["ai"],
  exports: [
    ["embed embedMany generateImage generateObject generateSpeech generateText rerank transcribe", reads()],
    ["experimental_generate* experimental_transcribe", reads()],
  ],
};

// A tool's own failure is a value, and only its name could tell whether it changes anything.
const MCP: Library = {
  packages: ["@modelcontextprotocol/sdk/client", "@modelcontextprotocol/sdk/client/index.js"],
  exports: [["Client", "Client"]],
  types: {
    Client: [
      [
        `callTool complete connect getPrompt listPrompts listResources listResourceTemplates listTools ping readResource
         request setLoggingLevel subscribeResource unsubscribeResource`,
        reads(),
      ],
      ["close", promises()],
    ],
  },
};

// `capture` only adds to a queue.
const POSTHOG: Library = {
  packages: ["posthog-node"],
  exports: [["PostHog", "Client"]],
  types: { Client: [["flush", reads()]] },
};

export const API_CLIENTS: readonly Library[] = [
  NEXT_AUTH,
  STRIPE,
  LANGUAGE_MODELS,
  OCTOKIT,
  TRPC,
  AI_SDK,
  MCP,
  POSTHOG,
];
