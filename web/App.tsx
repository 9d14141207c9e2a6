import type { ReactNode } from 'react';
import { Route, Switch } from 'wouter';
import { Gate } from './account/Gate.tsx';
import { ACCOUNT_ROUTES } from './account/routes.tsx';
import { ARCHIVE_ROUTES } from './archive/routes.tsx';
import { IMPORT_ROUTES } from './import/routes.tsx';
import { DeadEnd } from './components/DeadEnd.tsx';
import { DatasetPage } from './pages/DatasetPage.tsx';
import { ExplorerPage } from './pages/ExplorerPage.tsx';
import { HomePage } from './pages/HomePage.tsx';
import { ImportPage } from './pages/ImportPage.tsx';
import { OverlayPage } from './pages/OverlayPage.tsx';
import { ProjectPage } from './pages/ProjectPage.tsx';
import { RunPage } from './pages/RunPage.tsx';
import { RunsPage } from './pages/RunsPage.tsx';
import { SimulatePage } from './pages/SimulatePage.tsx';
import { WorkersPage } from './pages/WorkersPage.tsx';
import { useSectionFromAddress, useTitleFromHeading } from './shell/page-content.ts';
import { Shell } from './shell/Shell.tsx';

export function App(): ReactNode {
  useTitleFromHeading();
  useSectionFromAddress();
  return (
    <Gate>
      <Shell>
        <Switch>
          {ACCOUNT_ROUTES}
          {ARCHIVE_ROUTES}
          {IMPORT_ROUTES}
          <Route path="/" component={HomePage} />
          <Route path="/import" component={ImportPage} />
          <Route path="/simulate" component={SimulatePage} />
          <Route path="/explorer" component={ExplorerPage} />
          <Route path="/workers" component={WorkersPage} />
          <Route path="/overlay" component={OverlayPage} />
          <Route path="/projects/:id">{({ id }) => <ProjectPage key={id} id={id} />}</Route>
          <Route path="/runs" component={RunsPage} />
          <Route path="/runs/:id">{({ id }) => <RunPage key={id} id={id} />}</Route>
          <Route path="/datasets/:id">{({ id }) => <DatasetPage key={id} id={id} />}</Route>
          <Route>
            <DeadEnd title="Page not found">There is no page at this address.</DeadEnd>
          </Route>
        </Switch>
      </Shell>
    </Gate>
  );
}
