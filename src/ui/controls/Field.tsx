import type { ComponentProps, ReactElement, ReactNode } from "react";

export interface FieldProps {
  readonly label: ReactNode;
  readonly hint?: ReactNode;
  /** One plain `input`, `select` or `textarea`: the base styles dress them. */
  readonly children: ReactNode;
}

export function Field({ label, hint, children }: FieldProps): ReactElement {
  return (
    <div className="field">
      <label>
        <span className="field-label">{label}</span>
        {children}
      </label>
      {hint && <small>{hint}</small>}
    </div>
  );
}

export interface CheckboxProps extends Omit<ComponentProps<"input">, "onChange" | "type"> {
  readonly label: ReactNode;
  readonly onChange: (checked: boolean) => void;
}

export function Checkbox({ label, onChange, title, ...rest }: CheckboxProps): ReactElement {
  return (
    <label className="checkbox" title={title}>
      <input type="checkbox" onChange={(event) => onChange(event.target.checked)} {...rest} />
      {label}
    </label>
  );
}
