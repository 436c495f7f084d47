// How code tells a user or a caller that its work is done, and which work other work can rest on.
import { words } from "./words.js";

/** Callees that say so by their name: `toast.success`, `showSuccess`, `onSuccess`, `spinner.succeed`. */
export const CLAIMING_CALLEE = /(?:^|\.)(?:succeed|(?:\w*[a-z]S|s)uccess(?:Toast|Message|Notification)?)$/;

/** Words that claim success for whatever was done. */
export const SUCCESS_WORDS = words("ok succeeded success successful successfully");

/** Words that say what was done, each with the verbs of the calls that do it. */
export const DEEDS: ReadonlyMap<string, ReadonlySet<string>> = new Map(
  Object.entries({
    added: "add append insert",
    applied: "apply",
    archived: "archive",
    charged: "charge",
    cleared: "clear",
    copied: "clipboard copy cp",
    created: "create insert mkdir",
    deleted: "delete destroy drop remove rm unlink",
    delivered: "deliver send",
    deployed: "deploy",
    downloaded: "download",
    exported: "export",
    imported: "import",
    installed: "install",
    migrated: "migrate",
    moved: "move rename",
    paid: "charge pay",
    published: "publish",
    removed: "delete destroy remove rm unlink",
    renamed: "rename",
    restored: "restore",
    revoked: "revoke",
    saved: "persist save store write",
    sent: "deliver send",
    submitted: "submit",
    synced: "sync",
    updated: "patch put update",
    uploaded: "upload",
    written: "write",
    wrote: "write",
  }).map(([deed, verbs]) => [deed, words(verbs)]),
);

/** Words with which a message denies, doubts or foretells. `t` is what is left of "n't". */
export const DENYING_WORDS = words(`
  already anyway be being but cannot could error errors fail failed failure if may might never no not nothing partial partially should skipped
  skipping t unable unless until warning when will without would`);

/** Keys whose one-word value is an outcome: `{ type: "success" }`, `{ status: "sent" }`. */
export const OUTCOME_KEYS = words("appearance color icon kind level message result severity state status type variant");

/** Verbs of calls that record an outcome by their name: `markAsSent(id)`, `setSaved(true)`. */
export const RECORDING_VERBS = words("mark set");

/** Words in a callee that put a message before a person or a caller. */
export const TELLING_WORDS = words(`
  alert console echo flash info json log logger message notice notification notify print reply resolve respond send snackbar toast`);

/** Levels of logging that only a developer reads, or that tell of trouble. */
export const UNCLAIMING_LEVELS = words("debug error fatal silly trace verbose warn warning");

/** Methods that set the status of an HTTP answer. */
export const STATUS_METHODS = words("code sendStatus status writeHead");
/** Statuses that say that it is done. 202 only says that it was begun. */
export const DONE_STATUSES: ReadonlySet<unknown> = new Set([200, 201, 204]);

/** First words of calls that only ask or wait, beside those that read. */
export const IDLE_VERBS = words("auth confirm fetch import json load prompt query search select text");

/** Words of work that goes with other work, and that no claim of success is about. */
export const SIDE_WORK_WORDS = words(`
  analytics audit cache capture cleanup close disconnect dispose emit flush invalidate log logger metric metrics refetch refresh reload revalidate
  telemetry track`);

/** Verbs of work that puts something in a safe place, after which the original can go. */
export const PRESERVING_VERBS = words("archive backup copy cp export insert migrate persist publish save send upload");
export const DELETING_VERBS = words("ack del delete destroy drop purge remove rimraf rm truncate unlink");
/** The field in which a command of the AWS SDK is given what it uploads. */
export const UPLOAD_BODY = "Body";
/** Verbs of work that must pass before a change is made. */
export const CHECKING_VERBS = words("assert authenticate authorize validate verify safe");
/** Words in the name of something that is deleted whatever came of the work. */
export const SCRATCH_WORDS = words("lock scratch staging temp temporary tmp");
