// The API of npm bipf 1.9.0. docs/compat.md lists where the two differ.
import * as api from './api';

export * from './api';
export default api;
