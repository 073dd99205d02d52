export { FakeWhatsApp } from './server.ts';
