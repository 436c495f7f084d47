// What paths, headers and dependencies say that code is for.
import { words } from "./words.js";

/** Folders of code that is run by hand or by a build, and is not shipped. */
export const SCRIPT_FOLDERS = words(".ci .github .husky .scripts .storybook .vitepress benchmarks examples example");
/** Below one of these, a folder of any name can be a feature of the product. */
export const PRODUCT_FOLDERS = words(
  "app assets client components features frontend lib modules pages public server src static www",
);
/** These mean the same as the first, unless they lie below one of those. */
export const OUTER_SCRIPT_FOLDERS = words(
  "bench benchmark demo demos docs evals playground samples script scripts seeders seeds",
);
/** And these only at the top of a package. */
export const ROOT_SCRIPT_FOLDERS = words(
  "attic automation build build-config build-scripts build-tools ci deprecated dev dev-tools hack obsolete packaging patches perf snippets tooling tools turbo unused webpack",
);
/** A hidden folder at the top of a package belongs to a tool, unless a framework gives it a side to run on. */
export const TOOL_FOLDER = /^\.(?!(?:client|server)$)/;
/** A `bin` folder holds chores too where its package installs no command, but for the file that starts a server. */
export const CHORE_FILE = /^bin\/(?!(?:www|server|start|worker|index|main)\b)/;
export const SCRIPT_FILE =
  /^(?:.+\.conf(?:ig)?|(?:webpack|rollup|vite|esbuild)(?:\.[\w-]+)*|\.\w+rc|[gG](?:ulp|runt)file|after-?(?:[pP]ack|[sS]ign)|notarize|seed)\.[cm]?[jt]s$/;
/** A `scripts` folder among the product's holds a page's code, or chores. A chore uses its process, and exports nothing. */
export const CHORE_FOLDER = "scripts";
export const USES_PROCESS = /\bprocess\.(?:argv|exit)/;
export const EXPORTS = /^export\b|\bmodule\.exports\b|^exports\./m;
/** In a package's script: the file that it runs, after the runtime and its options. */
export const RUNS_FILE =
  /(?<![\w-])(?:node|tsx|bun|zx|esno|jiti|(?:babel|ts|vite)-node)\s(?:[^&|;]*?\s)??([\w./-]+\.[cm]?[jt]s|[\w.-]+\/[\w/-]+$)(?![\w.])/g;
/** The parts of a path in which a source and what is built from it differ. */
export const BUILT_OR_SOURCE = /^(?:\.\/)?(?:(?:build|dist|lib|out|src)\/)*|\.[cm]?[jt]s$/g;
/** In the name of a script or the path of a file: it is one of the product's processes. */
export const PRODUCT_PROGRAM =
  /^(?:app|index|main)$|(?:^|[/:._-])(?:boot(?:strap)?|bot|cli|consumer|daemon|dev|entry(?:point)?|mcp|prod|serve|start(?:up)?|watch)(?:$|[/:._-])|cron|job|queue|schedul|worker|server$/i;
/** One step of a database's history, which a tool runs once: it lies among the others, under a number or a date. */
export const MIGRATION_FILE = /(?:^|\/)migrations?\/(?:[\w-]+\/)?(?:Migration|[vV])?\d{2}/;
/** In a file's text: it ends its process when its job is done, or asks at the terminal. */
export const DOES_ONE_JOB =
  /\bprocess\.exit\(0?\)|\binput: process\.stdin\b|["'](?:@inquirer\/|@clack\/|[ei]nquirer["'])/;
/** In a file's text: it waits for peers, signals, messages or the clock. */
export const STAYS_UP = /\.listen\(|\bprocess\.(?:on|once|send)\b|\bsetInterval\(|\bworker_threads\b/;

/** Folders of tests and of what they run against, whether or not that is a package of its own. */
export const TESTING_FOLDER =
  /^(?:tests?|e2e|cypress|\.jest|fixtures|testdata|__[\w-]*(?:tests?|e2e|fixtures|mocks)__)$|[-_.]e2e$|^e2e[-_]|(?:^|-)test(?:ing)?[-_](?:helpers?|utils?|kit|lib|support)$|(?:^|[-_.])(?:smoke|integration|unit|acceptance|load)[-_]?tests?$|-tests$|^@.+-testing$/;

/** These are for tests wherever they lie. */
export const TEST_HELPER_FOLDER =
  /^(?:__[\w-]*(?:tests?|e2e|fixtures|mocks)__|mocks|test(?:ing)?[-_]?(?:helpers?|utils?))$/i;

/** Tests of types, which never run, helpers of tests, and stand-ins for the real thing. */
export const TESTING_FILE =
  /\.(?:test|spec)-(?:d|helpers?|utils?)\.[cm]?[jt]sx?$|(?:^|[.-])(?:mock|stub|test-?(?:[hH]elper|[uU]til))s?\.[cm]?[jt]sx?$/;

/** Where a site keeps its copies of libraries: among the files that it serves, in a `lib` or `plugins`, or under a release's number. */
export const COPIED_LIBRARY =
  /(?:^|\/)(?:assets|public|static|www|wwwroot)\/(?:(?:(?:js|javascripts?|scripts)\/)?(?:lib|libs|libraries|(?:[\w-]+\/)?plugins)\/.*|.*[a-z][-@]\d+\.\d+\.\d+(?:\/.*)?)\.js$/i;
export const GENERATED_FOLDERS = words("__generated__ generated");
/** Folders of copied code, or of the product's dealings with its suppliers. */
export const VENDOR_FOLDERS = words(
  "3rdparty bower_components third-party third_party thirdparty vendor vendored vendors",
);
/** An import by the usual aliases of a project's own sources. */
export const OWN_ALIAS = /^(?:[@~]|src)\//;
/** A package that lies in one of these folders of another is a copy, which is served as it is. */
export const SERVED_FOLDERS = words("assets public static wwwroot");
/** Cordova copies an app and its plug-ins into a folder for each platform. */
export const BUILT_BY_CORDOVA =
  /(?:^|\/)platforms\/(?:android|browser|electron|ios|osx|windows)\/(?:.*\/)?(?:www|platform_www|cordova|CordovaLib)\//;
export const GENERATED_FILE = /\.(?:gen|generated|min|bundle)\.[cm]?[jt]sx?$|_pb\.[jt]s$/;
/** A bundler names what it serves by a hash of the content: `index-6YyaKLqc.js`, `main.3f2a9c1b.chunk.js`. */
export const HASHED_BUNDLE =
  /(?:^|\/)(?:assets|chunks|js|public|static|www)\/[^/]+(?:[.-](?=[a-f]*\d)(?=\d*[a-f])[\da-f]{8,32}|(?<=(?:assets|chunks)\/[^/]+)-(?![A-Za-z][a-z]+(?:[A-Z][a-z]{2,})*(?:V?\d+)?\.)(?=[\w-]{0,7}[A-Z])(?=[\w-]{0,7}[a-z])[\w-]{8})(?:\.chunk)?\.m?js$/;
/** The last forms are the banner of a library's release: a comment that minifiers keep, with a version in its first line, or one that opens with a name and a version. */
export const GENERATED_HEADER =
  /@generated\b|\bdo not (?:edit|modify)\b|\b(?:auto-?|automatically )generated\b|^![\s*]*[^\n]*\bv?\d+\.\d+\.\d+|^[\s*]*(?:@license [\w.-]+ |(?!(?:since|from|for|in|to) )[\w.-]+ v(?:ersion )?)\d+\.\d+\.\d+/i;

/** What a bundler or a minifier leaves near the top of its output. */
export const BUNDLER_OUTPUT =
  /^ {0,4}var __(?:create|defProp|commonJS) = |^function _interopDefault\b|\b__webpack_(?:require|modules)__\b|\bfunction ?\w{0,2}\(\w(?:,\w)*\)\{\S[^\n]{500}/m;

/** Imports that only code for a page has. */
export const PAGE_IMPORT =
  /^(?:react(?:-dom|-native|-redux|-router(?:-dom)?|-hot-toast)?|angular|mithril|preact|vue|pinia|svelte|solid-js|lit|jquery|expo[\w-]*|@(?:angular|reduxjs|mui|vueuse)\/[^/]+|@tanstack\/\w+-query)(?:\/|$)/;
export const PAGE_GLOBALS = words("angular Ext document window localStorage sessionStorage navigator jQuery");
/** What a script tag leaves for other scripts to call. */
export const PAGE_FUNCTIONS = words("$ jQuery");
/** Folders at the top of a package that are sent to a browser. */
export const PAGE_FILE =
  /^(?:(?:src|server)\/)?(?:public|static|frontend|www)\/|^client\/|(?:^|\/)(?:assets|public|static)\/(?:js|javascripts?|scripts)\//;
/** Folders at any depth that are sent to a browser, in a package that has a library for pages. */
export const PAGE_FOLDER = /(?:^|\/)(?:browser|client|components|composables|frontend|renderer|ui|webviews?)\//;
/** The folder of a package whose server, if it has one, only hands out its pages. */
export const PAGE_PACKAGE = /(?:^|-)(?:client|dashboard|frontend|ui|web|webapp)$/i;
/** Frameworks that run a page's modules on a server too. */
export const FULL_STACK_PACKAGE =
  /^(?:next|nuxt|astro|@sveltejs\/kit|@remix-run\/node|@react-router\/node|@tanstack\/\w+-start)$/;
/** In a file's text: such a framework keeps it out of the page. */
export const SERVER_ONLY = /^["']use server["']|\b(?:import|from) ["'](?:server-only|next\/(?:headers|server))["']/m;
/** The server whose windows import it too. */
export const DESKTOP_SHELL = "electron";
/** A package that draws React's components in a terminal. */
export const TERMINAL_RENDERER = "ink";
/** Files that a framework for pages runs on its server. */
export const SERVER_FILE =
  /(?:^|\/)(?:pages\/api|[._]?server|backend)\/|(?:^|\/)(?:route|middleware|\+server)\.[jt]s$|\.server\.[jt]sx?$/;

/** Dependencies of a process that stays up. */
export const SERVER_PACKAGE =
  /^(?:express|fastify|koa|hono|h3|polka|restify|sails|egg|elysia|thinkjs|moleculer|socket\.io|ws|bullmq|bull|electron|discord\.js|@types\/vscode|@(?:nestjs|adonisjs)\/core|@nestjs\/common|@hapi\/hapi|@(?:apollo|trpc)\/server)$/;

/** Of those, the ones that a client needs too, for its build, its tests or its types. */
export const ALSO_FOR_CLIENTS = words("@trpc/server ws");
/** Dependencies of an app for a phone, or of a browser's extension. */
export const DEVICE_PACKAGE =
  /^(?:react-native|expo|@(?:capacitor|nativescript)\/core|cordova-(?:android|ios)|webextension-polyfill|wxt|plasmo)$/;
/** What only a browser's worker or extension reads. */
export const WORKER_GLOBAL =
  /^(?:self\.(?:addEventListener|onconnect|onmessage|postMessage|clients|registration|skipWaiting)|caches\.(?:delete|keys|match|open)|clients\.(?:claim|matchAll|openWindow)|chrome\.(?:runtime|storage|tabs))$/;
/** Packages, other than servers, that only work in Node. */
export const NODE_PACKAGE =
  /^(?:@prisma\/client|amqplib|better-sqlite3|chokidar|execa|fs-extra|graceful-fs|ioredis|kafkajs|knex|mongodb|mongoose|mysql2?|nodemailer|pg|redis|sequelize|sqlite3)$/;
/** In a file's text, globals that a bundler does not supply to a page, as it does `process.env`. */
export const NODE_GLOBAL = /\bprocess\.(?:argv|cwd|exit|kill|on|once|pid|std(?:err|in|out))\b|\b__(?:dir|file)name\b/;

/** Files that run once from a terminal, in a package of any kind. */
export const COMMAND_FILE = /^(?:(?:src|lib)\/)?cli(?:\/|\.[cm]?[jt]s$)/;
/** The name of a package that is a tool, even if one of its commands serves something. */
export const COMMAND_PACKAGE = /(?:^|[-/])(?:cli|tools?)$|(?:^|\/)create-/;
/** The scripts of a package that is run as a service. */
export const STARTING_SCRIPTS = ["start", "prod", "serve"];

/** The fields of a manifest that offer its code to importers. */
export const ENTRY_FIELDS: readonly string[] = ["main", "module", "exports"];
/** An entry that opens a window, as in NW.js, and that nobody can import. */
export const PAGE_ENTRY = /\.html?$/;
/** An entry that only a build of the same workspace can import. */
export const SOURCE_ENTRY = /(?<!\.d)\.tsx?$/;
/** What the text of a manifest says if its package is never published. */
export const IS_PRIVATE = /"private"\s*:\s*true/;
/** A package that is meant for a registry has some of these fields. */
export const PUBLISHING_FIELDS: readonly string[] = ["files", "homepage", "keywords", "publishConfig", "repository"];
/** The fields of a manifest that describe its code to importers, as a library does. */
export const TYPES_FIELDS: readonly string[] = ["types", "typings"];

/** A file whose extension says that it holds a view. */
export const VIEW_FILE = /\.(?:[jt]sx|vue|svelte)$/i;
/** Of those, the ones that are for a page whatever their folder is called. */
export const COMPONENT_FILE = /\.(?:vue|svelte)$/i;
