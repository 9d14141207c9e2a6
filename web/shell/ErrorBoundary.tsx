import { Component, type ReactNode } from 'react';
import { DeadEnd } from '../components/DeadEnd.tsx';

interface Props {
  /** A failure is forgotten when this changes. */
  readonly path: string;
  readonly children: ReactNode;
}

interface State {
  readonly path?: string;
  readonly failure?: string;
}

/** Keeps the navigation when a page fails to draw. */
export class ErrorBoundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { failure: String(error) };
  }

  static getDerivedStateFromProps({ path }: Props, state: State): State {
    return path === state.path ? state : { path, failure: undefined };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <DeadEnd title="This page could not be drawn">
        Your data and runs are not affected. If it happens again, pass this on to whoever looks after Stipple:{' '}
        <code>{this.state.failure}</code>
      </DeadEnd>
    );
  }
}
