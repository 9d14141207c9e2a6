import type { ReactNode } from 'react';
import { Route } from 'wouter';
import { AccountPage } from './AccountPage.tsx';
import { ProjectLogPage, WholeLogPage } from './LogPage.tsx';
import { MembersPage } from './MembersPage.tsx';
import { PeoplePage } from './PeoplePage.tsx';

export const ACCOUNT_ROUTES: ReactNode = (
  <>
    <Route path="/account" component={AccountPage} />
    <Route path="/people" component={PeoplePage} />
    <Route path="/log" component={WholeLogPage} />
    <Route path="/projects/:id/members">{({ id }) => <MembersPage key={id} id={id} />}</Route>
    <Route path="/projects/:id/log">{({ id }) => <ProjectLogPage key={id} id={id} />}</Route>
  </>
);
