from layouts.shared.uncertainty import sentence as sentence
