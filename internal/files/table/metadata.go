package table

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"strconv"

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

func (s *Schema) parquetRoot() (*schema.GroupNode, error) {
	var fields schema.FieldList
	for _, c := range s.Columns {
		repetition := parquet.Repetitions.Required
		if c.Nullable {
			repetition = parquet.Repetitions.Optional
		}
		node, err := schema.NewPrimitiveNodeLogical(c.Name, repetition, types[c.Type].logical, types[c.Type].parquet, -1, -1)
		if err != nil {
			return nil, err
		}
		fields = append(fields, node)
	}
	return schema.NewGroupNode("schema", parquet.Repetitions.Required, fields, -1)
}

// metadata describes a file twice: in Parquet's own keys, which any reader
// sees, and in an Arrow schema, whose fields carry units and descriptions.
func (s *Schema) metadata(params any, field string) (metadata.KeyValueMetadata, error) {
	units := map[string]string{}
	var fields []arrow.Field
	for _, c := range s.Columns {
		units[c.Name] = c.Unit
		fields = append(fields, arrow.Field{
			Name: c.Name, Type: types[c.Type].arrow, Nullable: c.Nullable,
			Metadata: arrow.NewMetadata([]string{"unit", "description"}, []string{c.Unit, c.Doc}),
		})
	}
	keys := []string{keyName, keyVersion, keyParameters, keyUnits, keyPandas}
	values := []string{s.Name, strconv.Itoa(s.Version)}
	attrs := map[string]any{"schema": s.Name, "parameters": params, "units": units}
	if field != "" {
		attrs["field"] = field
	}
	for _, v := range []any{params, units, attrs} {
		text, err := json.Marshal(v)
		if err != nil {
			return nil, err
		}
		values = append(values, string(text))
	}
	if field != "" {
		keys, values = append(keys, keyField), append(values, field)
	}

	var stream bytes.Buffer
	shared := arrow.NewMetadata(keys, values)
	if err := ipc.NewWriter(&stream, ipc.WithSchema(arrow.NewSchema(fields, &shared))).Close(); err != nil {
		return nil, err
	}
	const endOfStream = 8
	keys = append(keys, keyArrow)
	values = append(values, base64.StdEncoding.EncodeToString(stream.Bytes()[:stream.Len()-endOfStream]))

	all := metadata.NewKeyValueMetadata()
	for i, key := range keys {
		if err := all.Append(key, values[i]); err != nil {
			return nil, err
		}
	}
	return all, nil
}
