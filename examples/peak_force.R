# The largest radial self-force on each orbit of a results folder.
#
#     Rscript peak_force.R results

# Base R reads no Parquet. Without a package that does, the program turns the table into CSV.
read_table <- function(path) {
  for (package in c("arrow", "nanoparquet")) {
    if (requireNamespace(package, quietly = TRUE)) {
      return(as.data.frame(getExportedValue(package, "read_parquet")(path)))
    }
  }
  read.csv(text = system2("selfforce", c("export", shQuote(path)), stdout = TRUE))
}

folder <- c(commandArgs(trailingOnly = TRUE), "results")[1]
force <- read_table(file.path(folder, "force.parquet"))
print(aggregate(F_r ~ p + e, force, max), digits = 10, row.names = FALSE)
