/** React fails so when a page translator or an extension has moved its nodes. */
export function isMovedNode({ name, message }: Error) {
  const wording = /insertBefore|child|can not be found here/i;
  return name === 'NotFoundError' && wording.test(message);
}
