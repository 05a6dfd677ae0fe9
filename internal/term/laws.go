package term

// Laws say what a proof may take for granted of a Primitive.
type Laws interface{}
