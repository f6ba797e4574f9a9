import { join, resolve } from 'node:path';
import { chooseDevice, surveyDevices } from '../../engine/gpu/adapters.js';
import { writeFileAtomically } from '../../engine/support/files.js';
import { withScratchFolder } from '../../engine/support/unfinished-files.js';
import { printable, printJson, printTable, withProgress } from '../terminal.js';
import type { BenchFlags } from './flags.js';
import { drawChart } from './plots/chart.js';
import type { Report, Suite, Table } from './suite.js';
import { goalTable, isMet, markdownOf } from './tables.js';

function print({ title, rows, notes = [] }: Table): void {
  console.log(`\n${title}\n`);
  printTable(rows);
  for (const note of notes) console.log(printable(note));
}

/** Runs the suites that the flags choose. Tables and files appear as each one ends. */
export async function runSuites(suites: Record<string, Suite>, flags: BenchFlags): Promise<void> {
  const device = chooseDevice(surveyDevices().devices, flags.device);
  const { rounds = device.kind === 'software' ? 5 : 7, scale, size = [1280, 720], out } = flags;
  const setting = `${device.name}, ${device.driver}; ${size.join(' × ')}${scale === 1 ? '' : `, scale ${scale}`}`;
  const heading = [
    `${setting}. Medians of ${rounds} interleaved ${rounds === 1 ? 'round' : 'rounds'}, with their range.`,
    ...(device.kind === 'software' ? ['This is a software driver, and does not predict a GPU.'] : []),
  ].join('\n');
  const show = (table: Table): void => {
    if (flags.markdown) console.log(printable(`\n${markdownOf(table)}`));
    else if (!flags.json) print(table);
  };

  const reports = new Map<string, Report>();
  const goals = (): NonNullable<Report['goals']> => [...reports.values()].flatMap((report) => report.goals ?? []);
  const json = (): object => ({
    ...{ device: device.name, driver: device.driver, deviceKind: device.kind, size, samples: 1, rounds, scale },
    ...Object.fromEntries([...reports].map(([key, { data }]) => [key, data])),
    goals: goals().map((goal) => ({ ...goal, isMet: isMet(goal) })),
  });
  const save = async (charts: Report['charts'] = {}): Promise<void> => {
    if (out === undefined) return;
    const tables = [...[...reports.values()].flatMap((report) => report.tables), ...goalTable(goals())];
    await writeFileAtomically(join(out, 'bench.json'), `${JSON.stringify(json(), null, 2)}\n`);
    await writeFileAtomically(join(out, 'bench.md'), `${[heading, ...tables.map(markdownOf)].join('\n\n')}\n`);
    for (const [name, chart] of Object.entries(charts))
      await writeFileAtomically(join(out, `${name}.svg`), drawChart(chart, setting));
  };

  // A folder that cannot be written should fail now, and not after the measuring.
  await save();
  if (!flags.json) console.log(printable(heading));
  for (const name of flags.suite ?? Object.keys(suites).filter((each) => suites[each].isDefault)) {
    const { run } = await suites[name].load();
    const result = await withScratchFolder('resurface-bench-', (folder) =>
      withProgress(name, (report) => run({ device, size, rounds, scale, folder, report })),
    );
    reports.set(suites[name].key ?? name, result);
    result.tables.forEach(show);
    await save(result.charts);
  }
  goalTable(goals()).forEach(show);
  if (flags.json) printJson(json());
  else if (out !== undefined) console.log(printable(`\n${resolve(out)}`));
  else if ([...reports.values()].some(({ charts }) => charts)) console.error('\nFor the plots, add --out <folder>.');
}
