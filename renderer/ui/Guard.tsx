import { Component, type ReactNode } from 'react';

interface Props {
  /** What failed, as the user would call it. */
  readonly name: string;
  /** For a part with no room of its own, such as a dialog: it is given the sentence, and nothing is drawn. */
  readonly onFailure?: (sentence: string) => void;
  readonly children: ReactNode;
}

interface State {
  readonly failure: string | undefined;
}

/** Keeps a fault in one panel from taking the window, and the document with it. */
export class Guard extends Component<Props, State> {
  override state: State = { failure: undefined };

  static getDerivedStateFromError(error: unknown): State {
    return { failure: (error instanceof Error ? error.message : String(error)).replace(/\.$/, '') };
  }

  override componentDidCatch(): void {
    this.props.onFailure?.(this.sentence());
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    if (this.props.onFailure) return null;
    return (
      <div className="empty" role="alert">
        <p>{this.sentence()}</p>
        <button type="button" className="button" onClick={() => this.setState({ failure: undefined })}>
          Try again
        </button>
      </div>
    );
  }

  private sentence(): string {
    return `The ${this.props.name} stopped: ${this.state.failure}. Your document is safe.`;
  }
}
