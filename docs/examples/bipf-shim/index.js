module.exports = require('insitu/compat/bipf');
