// Package release has only tests, which hold the exported API to that of each
// release. Its snapshot is in testdata/release/COMMIT/api, as Go export data.
package release
