#include "engine/import_helper/import_helper.h"

#include <cstdio>

int main(int argc, char** argv) {
    if (argc != 3) {
        std::fputs("This program is started by diorama, which it reads models for.\n", stderr);
        return 2;
    }
    return diorama::runImportHelper(argv[1], argv[2]);
}
