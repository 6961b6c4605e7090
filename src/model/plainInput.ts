const PLAIN_TYPES = ['text', 'number', 'email', 'tel', 'url', 'search', 'password', 'range'];

/** Whether `lightning-input` draws this type with a bare `<input>`, on every device. */
export const isPlainInputType = (type: unknown) => PLAIN_TYPES.includes(type as string);
