package formula

// maxWrittenWeight bounds the terms that are written as C, since sharing can hide exponentially many parts.
const maxWrittenWeight = 200
