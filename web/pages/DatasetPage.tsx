import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { contentsOf, distinct } from '../../figures/words.ts';
import { canEdit } from '../api/projects.ts';
import { Badge } from '../components/Badge.tsx';
import { DatasetImages } from '../components/DatasetImages.tsx';
import { PendingPage } from '../components/DeadEnd.tsx';
import { Warnings } from '../components/Notice.tsx';
import { PageHead } from '../components/PageHead.tsx';
import { When } from '../components/When.tsx';
import { plainly } from '../import/reading/remedies.ts';
import { useStored, type Dataset } from '../import/stored/dataset.ts';
import { Patterns } from '../import/stored/Patterns.tsx';
import { NewerVersion, Versions } from '../import/stored/Versions.tsx';
import { LatestRuns } from '../lists/LatestRuns.tsx';
import { showSection } from '../shell/page-content.ts';
import type { Analysis } from '../start/declarations.ts';
import { StartAnalysis } from '../start/StartAnalysis.tsx';

export function DatasetPage({ id }: { id: string }): ReactNode {
  const { stored, error } = useStored(id);
  if (!stored) return <PendingPage noun="dataset" error={error} />;
  const { dataset, project, versions, isSequence } = stored;
  const actions = canEdit(project) && (
    <>
      <Link href={`/datasets/${id}/edit`} className="button">
        {dataset.imageCount > 0 ? 'Edit windows and groups' : 'Edit points and groups'}
      </Link>
      <button className="button primary" onClick={() => showSection('start-an-analysis')}>
        Analyse
      </button>
    </>
  );
  return (
    <>
      <PageHead
        title={dataset.name}
        parent={{ name: project.name, href: `/projects/${project.id}` }}
        actions={actions}
      >
        <p className="facts">
          {dataset.simulated && <Badge tone="caution">simulated data</Badge>}
          {versions.length > 1 && <Badge tone="plain">version {dataset.version}</Badge>}
          <span>{contentsOf(dataset)}</span> · <When time={dataset.createdAt} />
        </p>
        {dataset.description && <p className="muted">{dataset.description}</p>}
      </PageHead>
      <NewerVersion {...stored} />
      <Warnings warnings={dataset.warnings.map(plainly)} />
      {dataset.imageCount > 0 ? <DatasetImages id={id} images={dataset.images} /> : <Patterns {...stored} />}
      <StartAnalysis
        dataset={{ id, projectId: dataset.projectId, images: dataset.images }}
        inputs={isSequence ? ['FRAMES', 'PATTERNS'] : inputsFor(dataset)}
      />
      <LatestRuns datasetId={id} />
      <Versions {...stored} />
    </>
  );
}

/** What a dataset can serve as, the likeliest first. */
function inputsFor({ groups, imageCount, patternCount }: Dataset): Analysis['input'][] {
  if (imageCount > 0) return ['IMAGES', 'IMAGE_OR_PATTERN'];
  const sides = distinct(groups.map(({ name }) => name.toLowerCase())).sort();
  if (sides.join() === 'observed,true') return ['PLOTS', 'PATTERNS', 'STUDY', 'IMAGE_OR_PATTERN'];
  return [
    ...(groups.length > 1 ? (['STUDY'] as const) : []),
    'PATTERNS',
    ...(patternCount === 2 ? (['PLOTS'] as const) : []),
    'IMAGE_OR_PATTERN',
  ];
}
