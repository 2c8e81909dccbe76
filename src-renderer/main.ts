import '#shared/host/no-eval';
import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { notifyError } from './state/notices';
import { warmLiveWorkers } from './state/workers';
import { isCancelled } from '#shared/errors';

const app = createApp(App).use(createPinia());
app.config.errorHandler = (error) => {
  if (!isCancelled(error)) console.error(error);
  notifyError(error);
};
app.mount('#app');
warmLiveWorkers();
