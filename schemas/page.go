package schemas

// Page is the table of the report stage.
var Page = define[PageRow]("page", 1, "A report as the store keeps it, in one row.")

// PageRow is a row of Page.
type PageRow struct {
	HTML string `col:"html" doc:"the whole of report.html"`
}
