package protocol

// maxBody leaves room for the largest source that Floyd accepts, however it is escaped.
const maxBody = 256 << 20
