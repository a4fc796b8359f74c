package table

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"sync"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/ipc"
	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/metadata"
	"github.com/apache/arrow/go/v15/parquet/schema"
)

// The keys of a file's metadata.
const (
	keyName       = "selfforce.schema"
	keyVersion    = "selfforce.version"
	keyParameters = "selfforce.parameters"
	keyUnits      = "selfforce.units"
	keyField      = "selfforce.field"
	keyPandas     = "PANDAS_ATTRS" // pandas.read_parquet makes this DataFrame.attrs
	keyArrow      = "ARROW:schema"
)

// createdBy marks the files that this package wrote, as opposed to copies that
// another library saved along with their metadata.
const createdBy = "selfforce"

var types = map[string]struct {
	arrow   arrow.DataType
	parquet parquet.Type
	logical schema.LogicalType
}{
	Float64: {arrow.PrimitiveTypes.Float64, parquet.Types.Double, schema.NoLogicalType{}},
	Int32:   {arrow.PrimitiveTypes.Int32, parquet.Types.Int32, schema.NoLogicalType{}},
	Bool:    {arrow.FixedWidthTypes.Boolean, parquet.Types.Boolean, schema.NoLogicalType{}},
	String:  {arrow.BinaryTypes.String, parquet.Types.ByteArray, schema.StringLogicalType{}},
}

// A layout is what all files of one variant of a table share.
type layout struct {
	*Schema
	field   string
	parquet *schema.Schema
	footer  *metadata.FileMetaData // with no rows and no keys
	arrow   []arrow.Field
	units   []byte   // as JSON
	blanks  sync.Map // Arrow's schema, cut where the parameters go, by their length
}

// layout works out that of the table's variant, once.
func (t *Table[R]) layout() (*layout, error) {
	key := strings.Join(append([]string{t.variant.Field, t.variant.Charge}, t.variant.Traits...), " ")
	if l, known := t.layouts.Load(key); known {
		return l.(*layout), nil
	}
	l, units := &layout{Schema: t.Of(t.variant), field: t.variant.Field}, map[string]string{}
	var nodes schema.FieldList
	for _, c := range l.Columns {
		repetition := parquet.Repetitions.Required
		if c.Nullable {
			repetition = parquet.Repetitions.Optional
		}
		node, err := schema.NewPrimitiveNodeLogical(c.Name, repetition, types[c.Type].logical, types[c.Type].parquet, -1, -1)
		if err != nil {
			return nil, err
		}
		nodes, units[c.Name] = append(nodes, node), c.Unit
		l.arrow = append(l.arrow, arrow.Field{
			Name: c.Name, Type: types[c.Type].arrow, Nullable: c.Nullable,
			Metadata: arrow.NewMetadata([]string{"unit", "description"}, []string{c.Unit, c.Doc}),
		})
	}
	root, err := schema.NewGroupNode("schema", parquet.Repetitions.Required, nodes, -1)
	if err != nil {
		return nil, err
	}
	l.parquet, l.units = schema.NewSchema(root), jsonText(units)
	if l.footer, err = metadata.NewFileMetadataBuilder(l.parquet, properties, nil).Finish(); err != nil {
		return nil, err
	}
	t.layouts.Store(key, l)
	return l, nil
}

func jsonText[T string | map[string]string](v T) []byte {
	text, _ := json.Marshal(v) // it cannot fail on these
	return text
}

// metadata describes a file twice: in Parquet's own keys, which any reader
// sees, and in an Arrow schema, whose fields carry units and descriptions.
func (l *layout) metadata(params any) (metadata.KeyValueMetadata, error) {
	text, err := json.Marshal(params)
	if err != nil {
		return nil, err
	}
	described, err := l.describe(text)
	if err != nil {
		return nil, err
	}
	keys, values := l.keys(text)
	keys, values = append(keys, keyArrow), append(values, base64.StdEncoding.EncodeToString(described))
	all := metadata.NewKeyValueMetadata()
	for i, key := range keys {
		if err := all.Append(key, values[i]); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// keys lists what both descriptions hold. The parameters are in it twice.
func (l *layout) keys(params []byte) (keys, values []string) {
	attrs := fmt.Sprintf(`"parameters":%s,"schema":%s,"units":%s}`, params, jsonText(l.Name), l.units)
	keys = []string{keyName, keyVersion, keyParameters, keyUnits, keyPandas}
	values = []string{l.Name, strconv.Itoa(l.Version), string(params), string(l.units)}
	if l.field == "" {
		return keys, append(values, "{"+attrs)
	}
	return append(keys, keyField), append(values, fmt.Sprintf(`{"field":%s,%s`, jsonText(l.field), attrs), l.field)
}

// describe is arrowSchema, which is slow. So it fills the parameters into a copy that has blanks of their length.
func (l *layout) describe(params []byte) ([]byte, error) {
	if parts, known := l.blanks.Load(len(params)); known {
		return bytes.Join(parts.([][]byte), params), nil
	}
	blank := bytes.Repeat([]byte{0xfe}, len(params)) // which is in no text
	described, err := l.arrowSchema(blank)
	parts := bytes.Split(described, blank)
	if err != nil || len(parts) != 3 {
		return l.arrowSchema(params)
	}
	l.blanks.Store(len(params), parts)
	return bytes.Join(parts, params), nil
}

func (l *layout) arrowSchema(params []byte) ([]byte, error) {
	var stream bytes.Buffer
	shared := arrow.NewMetadata(l.keys(params))
	if err := ipc.NewWriter(&stream, ipc.WithSchema(arrow.NewSchema(l.arrow, &shared))).Close(); err != nil {
		return nil, err
	}
	const endOfStream = 8
	return stream.Bytes()[:stream.Len()-endOfStream], nil
}
