/** Half of what Vulkan guarantees for one draw, which leaves room for rounding up to whole rows. */
const MAX_TASKS_PER_DRAW = 1 << 21;

/** One draw, unless there are more task workgroups than a draw may have. */
export function* splitIntoDraws(tasks: number): Iterable<{ firstTask: number; taskCount: number }> {
  for (let firstTask = 0; firstTask < tasks; firstTask += MAX_TASKS_PER_DRAW) {
    yield { firstTask, taskCount: Math.min(tasks - firstTask, MAX_TASKS_PER_DRAW) };
  }
}
