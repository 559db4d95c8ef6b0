import { FileDigit } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import { mediaTypeOf, toDataUrl } from "../../core/files/media-types.ts";
import { Empty } from "./controls/Empty.tsx";
import { formatSize } from "../project/limits.ts";

const BYTES_SHOWN = 64;

export function BinaryFile({
  path,
  bytes,
}: {
  readonly path: string;
  readonly bytes: Uint8Array;
}): ReactElement {
  const [broken, setBroken] = useState(false);
  const [size, setSize] = useState("");
  const type = mediaTypeOf(path);
  // A blob address could be opened as a document with the page's origin. A data address has none.
  const image = useMemo(() => type.startsWith("image/") && toDataUrl(bytes, type), [type, bytes]);

  if (image && !broken) {
    return (
      <figure className="binary-image">
        <img
          src={image}
          alt={path}
          onError={() => setBroken(true)}
          onLoad={({ currentTarget }) =>
            setSize(`${currentTarget.naturalWidth} × ${currentTarget.naturalHeight}, `)
          }
        />
        <figcaption className="muted">
          {size}
          {formatSize(bytes.length)}
        </figcaption>
      </figure>
    );
  }
  const digits = Array.from(bytes.subarray(0, BYTES_SHOWN), (byte) => byte.toString(16).padStart(2, "0"));
  return (
    <Empty icon={FileDigit} title={`A binary file of ${formatSize(bytes.length)}`}>
      <code>
        {digits.join(" ")}
        {bytes.length > BYTES_SHOWN && " …"}
      </code>
    </Empty>
  );
}
