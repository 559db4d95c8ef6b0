import type { ComponentProps, ReactElement } from "react";
import "./panels.css";

/** Goes to something of the author's. It is a link, so that a file's name is never taken for a command's. */
export function Jump({ className = "", ...rest }: ComponentProps<"button">): ReactElement {
  return <button type="button" role="link" className={`jump ${className}`} {...rest} />;
}
