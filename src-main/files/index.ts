export { assertWritable, fileExists, openUserFile, readUserFile, writeUserFile } from './disk';
export { loadProject, saveProject } from './projects';
