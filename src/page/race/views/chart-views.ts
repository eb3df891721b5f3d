import type { ComponentType } from 'react';
import type { ViewProps } from '../../state/hooks';
import type { ViewId } from '../../state/views';
import { PlaneFieldView, ProfileView, SpaceTimeView } from './FieldViews';
import { LearningView } from './LearningView';
import { PhaseView } from './PhaseView';
import { PartitionsView, ResidualView } from './SemigroupViews';
import { TimeSeriesView } from './TimeSeriesView';

export const CHART_VIEWS: Partial<Record<ViewId, ComponentType<ViewProps>>> = {
  phase: PhaseView,
  profile: ProfileView,
  'space-time': SpaceTimeView,
  field: PlaneFieldView,
  time: TimeSeriesView,
  partitions: PartitionsView,
  residual: ResidualView,
  learning: LearningView,
};
