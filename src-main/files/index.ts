export { assertWritable, fileExists, readUserFile, writeUserFile } from './disk';
export { loadProject, saveProject } from './projects';
