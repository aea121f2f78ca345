cmake_minimum_required(VERSION 3.24)
project(Spawner LANGUAGES CXX)

find_package(Diorama 0.1 REQUIRED COMPONENTS PluginApi)
add_library(spawner MODULE spawner.cpp spawner.h)
target_link_libraries(spawner PRIVATE Diorama::PluginApi)
set_target_properties(spawner PROPERTIES AUTOMOC ON PREFIX "")
