package plan

import (
	"cmp"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
)

// Files name the fields of a request by their key tags. These cannot be json
// tags, since programs that keep a selfforce.Request as JSON rely on Go's names.
//
// A struct that embeds Request inherits its two methods, which would drop the
// struct's other fields. So it must declare its own, as ModeRequest does.

// MarshalJSON writes the request as a manifest has it. A scattering orbit has no p and e there.
func (r Request) MarshalJSON() ([]byte, error) {
	return json.Marshal(retagged(reflect.ValueOf(r), r.kind().omitted...).Interface())
}

// UnmarshalJSON reads what MarshalJSON wrote.
func (r *Request) UnmarshalJSON(data []byte) error { return Unmarshal(data, r) }

// MarshalJSON writes the request and the mode as one object.
func (r ModeRequest) MarshalJSON() ([]byte, error) { return Marshal(r) }

// UnmarshalJSON reads what MarshalJSON wrote.
func (r *ModeRequest) UnmarshalJSON(data []byte) error { return Unmarshal(data, r) }

// Marshal writes a struct as JSON, and takes a key tag for a json tag.
func Marshal(from any) ([]byte, error) {
	return json.Marshal(retagged(reflect.ValueOf(from)).Interface())
}

// Unmarshal reads what Marshal wrote, into a pointer to a struct.
func Unmarshal(data []byte, into any) error {
	target := reflect.ValueOf(into).Elem()
	twin := retagged(target)
	err := json.Unmarshal(data, twin.Addr().Interface())
	for i := range twin.NumField() {
		target.FieldByName(twin.Type().Field(i).Name).Set(twin.Field(i))
	}
	return err
}

// retagged copies a struct into a flat one that has json tags and no methods, and lacks the omitted fields.
func retagged(v reflect.Value, omitted ...string) reflect.Value {
	var fields []reflect.StructField
	for _, f := range reflect.VisibleFields(v.Type()) {
		if f.IsExported() && !f.Anonymous && !slices.Contains(omitted, f.Name) {
			tag := fmt.Sprintf("json:%q", cmp.Or(f.Tag.Get("key"), f.Tag.Get("json")))
			fields = append(fields, reflect.StructField{Name: f.Name, Type: f.Type, Tag: reflect.StructTag(tag)})
		}
	}
	twin := reflect.New(reflect.StructOf(fields)).Elem()
	for i, f := range fields {
		twin.Field(i).Set(v.FieldByName(f.Name))
	}
	return twin
}
