#include "io/writing/table_writer.hpp"

#include "evaluate/integrals.hpp"

namespace kzero::detail {
namespace {

ValueList describe_table(const TableRequest& request) {
  const Signature& signature = request.family->signature();
  ValueList list;
  list.digits = request.digits;
  list.skips_undefined = request.skip_undefined;
  list.definitions = {signature.definition};
  const TableLayout layout = request.family->layout(request.grid);
  list.parameters = layout.columns;
  list.complex = layout.complex;
  list.notes = layout.notes;
  list.names = layout.names;
  return list;
}

long first_included_row(const TableRequest& request) {
  long row = 0;
  while (row < request.grid.size() && !request.includes(request.grid[row])) ++row;
  return row;
}

}  // namespace

std::string table_identity(const std::string& command, const TableRequest& request, Format format) {
  const Signature& signature = request.family->signature();
  std::string text = command;
  for (size_t i = 0; i < signature.parameters.size(); ++i) {
    text.append(" --")
        .append(signature.parameters[i].name)
        .append(" ")
        .append(request.grid.axes()[i].text());
  }
  if (request.skip_undefined) text += " --skip-undefined";
  return text + " --digits " + std::to_string(request.digits) + " --format " + format_name(format);
}

bool hides_finite_part(const TableRequest& request, Format format) {
  const auto* integrals = dynamic_cast<const IntegralFamily*>(request.family);
  return format == Format::plain && integrals != nullptr && integrals->has_finite_part();
}

TableWriter::TableWriter(const TableRequest& request, Format format)
    : family_(request.family),
      rows_(request.grid.size()),
      opening_(first_included_row(request)),
      writer_(format, describe_table(request)) {}

std::string TableWriter::text(const TableBlock& block) const {
  std::string result = block.span.first == 0 ? writer_.header() : "";
  for (long i = 0; i < block.rows.size(); ++i) {
    const Row row = block.rows[i];
    const ValueLabel label{family_->name_of(row), family_->argument_texts(row), family_->note(row)};
    result += writer_.row(std::max(block.span.first - opening_, 0L) + i, label, block.values[i]);
  }
  if (block.span.end() == rows_) result += writer_.footer();
  return result;
}

}  // namespace kzero::detail
