package cohort

// Browse serves the tests that make their tables with packages which import this one.
var Browse = browse
