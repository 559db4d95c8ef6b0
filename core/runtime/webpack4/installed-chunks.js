// The chunks whose modules are in the table. As in webpack, 0 means "loaded".
export var installedChunks = Object.create(null);
