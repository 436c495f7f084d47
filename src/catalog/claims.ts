// How code tells a user or a caller that its work is done.

/** Callees that say so by their name: `toast.success`, `showSuccess`, `spinner.succeed`. */
export const CLAIMING_CALLEE = /(?:^|\.)(?:succeed|(?:\w*[a-z]S|s)uccess(?:Toast|Message|Notification)?)$/;
/** Words in a message that say so. */
export const CLAIMING_TEXT =
  /\b(?:success(?:ful(?:ly)?)?|succeeded|saved|sent|created|deleted|removed|updated|uploaded|published|copied|done|completed?)\b/i;
export const DENYING_TEXT = /\b(?:not|no|never|fail\w*|errors?|unable|cannot|will|would|if|when|until)\b|n't\b/i;
