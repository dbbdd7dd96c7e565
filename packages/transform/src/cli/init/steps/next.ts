import type { Project } from "../project.ts";
export function setUpNext(project: Project): void {
  void project;
}
