import '@fontsource-variable/inter';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './styles/base.css';
import './styles/components.css';
import './styles/layout.css';
import './styles/sidebar.css';
import './styles/lists.css';
import './styles/run.css';
// After the shared styles, so that a feature's own can refine them.
import { App } from './App.tsx';

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
