import { TriangleAlert } from "lucide-react";
import { Component, type ReactNode, Suspense } from "react";
import { useBuild } from "../state/build.ts";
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

/** Keeps a fault, or a wait for code, inside one region. The next build gives the region another try. */
export class Boundary extends Component<BoundaryProps, BoundaryState> {
  override state: BoundaryState = { failure: null };
  #unsubscribe = (): void => {};

  static getDerivedStateFromError(error: unknown): BoundaryState {
    return { failure: error instanceof Error ? error.message : String(error) };
  }

  override componentDidMount(): void {
    this.#unsubscribe = useBuild.subscribe(({ build }, before) => {
      if (build !== before.build && this.state.failure !== null) this.#retry();
    });
  }

  override componentWillUnmount(): void {
    this.#unsubscribe();
  }

  readonly #retry = (): void => this.setState({ failure: null });

  override render(): ReactNode {
    const { name, children } = this.props;
    if (this.state.failure === null) return <Suspense>{children}</Suspense>;
    return (
      <Empty icon={TriangleAlert} title={`${name} could not be shown`}>
        <p>{this.state.failure}</p>
        <Button onClick={this.#retry}>Try again</Button>{" "}
        <Button onClick={() => location.reload()}>Reload the page</Button>
      </Empty>
    );
  }
}
