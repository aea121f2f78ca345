cmake_minimum_required(VERSION 3.24)
project(Snapshot LANGUAGES CXX)

find_package(Diorama 0.1 REQUIRED)
add_executable(snapshot snapshot.cpp)
target_link_libraries(snapshot PRIVATE Diorama::Engine)
