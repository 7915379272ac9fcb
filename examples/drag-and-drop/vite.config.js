import actiongen from 'actiongen/vite';

export default { base: './', plugins: [actiongen()] };
