// Runs before each test file. Node writes its compile cache only at exit, so without this a child process
// would strip and compile all the source that its worker has already loaded.
import { flushCompileCache } from 'node:module';

flushCompileCache();
