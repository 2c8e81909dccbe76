import { ensureBuilt } from '../../helpers/build';

export default () => ensureBuilt('renderer', 'cli');
