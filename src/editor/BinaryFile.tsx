import { FileDigit } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import { extensionOf } from "../../core/files/paths.ts";
import { Empty } from "../app/controls/Empty.tsx";
import { toBase64 } from "../project/bytes.ts";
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
  const format = /^\.(png|jpe?g|gif|webp|avif|ico|bmp)$/i.exec(extensionOf(path))?.[1];
  // A blob address could be opened as a document with the page's origin. A data address has none.
  const image = useMemo(() => format && `data:image/${format};base64,${toBase64(bytes)}`, [format, bytes]);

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
