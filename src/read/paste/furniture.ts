/** Lines that GitHub's page adds around what people wrote. */

const FURNITURE = [
  /^Skip to (?:main )?content$/,
  /^(?:New issue|Notifications|Copy link|Copy Markdown|Jump to bottom|Issue (?:body )?actions|Loading|All reactions)$/,
  /^Have a question about this project\?/,
  /^By clicking .Sign up for GitHub/,
  /^Already on GitHub\?/,
  /^You must be signed in to change notification settings/,
  /^You signed in with another tab or window/,
  /^Choose a reason for hiding this comment$/,
  /^The reason will be displayed to describe this comment/,
  /^Sorry, something went wrong\.$/,
  /^\d+ tasks?(?: done)?$/,
];

export const ERROR_NOTICE = /The text was updated successfully, but these errors were encountered:?$/;
export const REVIEW_COMMENT = "There was a problem hiding this comment.";
export const FOOTER =
  /^(?:Sign up for free to join this conversation|Metadata$|Add this suggestion to a batch)/;
export const OPENED = /^(?:@?(\S{1,40}) )?opened (?:this issue )?(?:on )?(.{4,30}?)(?: · .*)?$/;

export function isFurniture(text: string): boolean {
  return FURNITURE.some((pattern) => pattern.test(text));
}

/** Whether a line shows that the text was copied from a GitHub page. */
export function isGithubSign(text: string): boolean {
  return (
    isFurniture(text) ||
    text === REVIEW_COMMENT ||
    ERROR_NOTICE.test(text) ||
    /^\S+ opened this issue /.test(text)
  );
}
