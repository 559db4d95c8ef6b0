export default function upper(text) {
  return text.toUpperCase();
}
