// Makes a texture ready to be sampled many times: its file is read once, and its view is checked.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "descriptors/device/device.h"
#include "testbench/stimulus/trace/record.h"

namespace texsim::python {

// Turns a record that names a file into one that holds the contents, and returns the view.
// Throws InputError if the resource or the view is refused, or if the view cannot be sampled.
ViewPtr prepare_texture(ResourceRecord& record, const ViewRecord& view_record,
                        std::vector<std::string>& warnings);

// The records that make a prepared texture a tiled resource, with its contents and with every tile
// mapped but those regions. Throws InputError.
std::vector<Record> tiled_records(const ResourceRecord& texture,
                                  std::span<const TileRegion> unmapped);

// Gives the texture of such a record, or its view, another id.
void rename(Record& record, const std::string& id);

}  // namespace texsim::python
