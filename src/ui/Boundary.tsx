import { TriangleAlert } from "lucide-react";
import { Component, type ReactNode, Suspense } from "react";
import { Button } from "./controls/Button.tsx";
import { Empty } from "./controls/Empty.tsx";

interface BoundaryProps {
  /** What is inside, as the start of a sentence: "The editor". */
  readonly name: string;
  readonly children: ReactNode;
}

interface BoundaryState {
  readonly failure: string | null;
}

const shown = new Set<Boundary>();

/** Gives each region that has failed another try. */
export function retryBoundaries(): void {
  for (const boundary of shown) if (boundary.state.failure !== null) boundary.retry();
}

/** Keeps a fault, or a wait for code, inside one region. */
export class Boundary extends Component<BoundaryProps, BoundaryState> {
  override state: BoundaryState = { failure: null };

  static getDerivedStateFromError(error: unknown): BoundaryState {
    return { failure: error instanceof Error ? error.message : String(error) };
  }

  override componentDidMount(): void {
    shown.add(this);
  }

  override componentWillUnmount(): void {
    shown.delete(this);
  }

  readonly retry = (): void => this.setState({ failure: null });

  override render(): ReactNode {
    const { name, children } = this.props;
    if (this.state.failure === null) return <Suspense>{children}</Suspense>;
    return (
      <Empty icon={TriangleAlert} title={`${name} could not be shown`}>
        <p>{this.state.failure}</p>
        <Button onClick={this.retry}>Try again</Button>{" "}
        <Button onClick={() => location.reload()}>Reload the page</Button>
      </Empty>
    );
  }
}
