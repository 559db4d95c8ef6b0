export default function noCommentsLoader(
  source,
) {
  return source.replace(/^#.*\r?\n/gm, "");
}
