import type { LiveLine } from '../links/model.js';
import { testedCommit } from './gating/checkout.js';
import type { ProjectOptions } from './project/project.js';
import { withView } from './project/view.js';
import { Collector } from './running/collector.js';
import { close, type Finished, reportOn } from './running/finish.js';
import { beginRun, Recorder } from './running/recorder.js';
import { describeUnmatched } from './running/result-files.js';

/** Records what a reporter sends, as it comes, for a runner that the user started. */
export function record(lines: AsyncIterable<LiveLine>, options: ProjectOptions): Promise<Finished> {
  return withView(
    options,
    (view) => beginRun(view, 'ingest', {}, testedCommit(view.project)),
    async (run, view) => {
      const [recorder, collector] = [new Recorder(view, run), new Collector(view)];
      const problems: string[] = [];
      for await (const line of lines) {
        if ('end' in line) problems.push(...line.problems.map(recorder.mask));
        else recorder.record(collector.add(line.results));
      }
      for (const stray of collector.unmatched) options.onWarning?.(describeUnmatched(stray));
      return reportOn(view, close(view, recorder, problems));
    },
  );
}
