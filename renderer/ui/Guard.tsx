import { Component, type ReactNode } from 'react';

interface Props {
  /** What failed, as the user would call it. */
  readonly name: string;
  readonly children: ReactNode;
}

interface State {
  readonly failure: string | undefined;
}

/** Keeps a fault in one panel from taking the window, and the document with it. */
export class Guard extends Component<Props, State> {
  override state: State = { failure: undefined };

  static getDerivedStateFromError(error: unknown): State {
    return { failure: error instanceof Error ? error.message : String(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <div className="empty" role="alert">
        <p>
          The {this.props.name} stopped: {this.state.failure}. Your document is safe.
        </p>
        <button type="button" className="button" onClick={() => this.setState({ failure: undefined })}>
          Try again
        </button>
      </div>
    );
  }
}
